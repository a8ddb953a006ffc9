import { isIP } from "node:net";
import { unescape as decodeEscapes } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { StochmatchError } from "@stochmatch/graph";
import { Redis, type RedisOptions } from "ioredis";
import { ClusterError } from "./cluster-error.js";
import { PREFIX } from "./store.js";

const CONNECT_MILLISECONDS = 4000;
const COMMAND_MILLISECONDS = 10_000;
const RETRY_MILLISECONDS = 250;

/** What to do about some of the server's errors. */
const REMEDIES: readonly (readonly [error: RegExp, remedy: string])[] = [
  [/\bOOM\b/, `Raise its maxmemory, or delete the keys ${PREFIX}:* that earlier jobs left`],
  [/\bNOPERM\b|can't (?:run|access)/, `Give the user ~${PREFIX}:* &${PREFIX}:* +@all -@dangerous`],
];
const OF_A_CLUSTER = /^(?:CROSSSLOT|CLUSTERDOWN|MOVED)\b|not allowed in cluster mode/;

/** A Redis server, and the only place that knows its password. */
export class Endpoint {
  /** `host:port`, for messages. */
  readonly address: string;
  readonly #options: RedisOptions;

  constructor(url: string) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (
      !parsed?.hostname ||
      !/^rediss?:$/.test(parsed.protocol) ||
      !/^\/?\d*$/.test(parsed.pathname) ||
      parsed.search ||
      parsed.hash
    ) {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        "The Redis URL must start with redis:// or, for TLS, rediss://, and name a host. " +
          "Percent-encode any / ? # or % in its password.",
      );
    }
    const host = parsed.hostname.replace(/^\[(.*)\]$/, "$1");
    const port = Number(parsed.port || 6379);
    this.address = `${parsed.hostname}:${port}`;
    this.#options = {
      host,
      port,
      db: Number(parsed.pathname.slice(1)),
      username: decodeEscapes(parsed.username) || undefined,
      password: decodeEscapes(parsed.password) || undefined,
      tls:
        parsed.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
      // The ready check runs INFO, which many Redis users may not run.
      enableReadyCheck: false,
      retryStrategy: () => RETRY_MILLISECONDS,
      // A server that has stopped answering must not keep the process from ending.
      disconnectTimeout: 100,
    };
  }

  /**
   * Returns a connected client that reconnects for ever. While it is disconnected, its commands
   * fail at once. A `patient` client's commands wait instead, as BullMQ's worker requires.
   */
  async connect({ patient = false } = {}): Promise<Redis> {
    const client = new Redis({
      ...this.#options,
      lazyConnect: true,
      ...(patient
        ? { maxRetriesPerRequest: null }
        : {
            maxRetriesPerRequest: 0,
            enableOfflineQueue: false,
            commandTimeout: COMMAND_MILLISECONDS,
          }),
    });
    // The first error event has the real cause. `connect` would only say that the connection
    // closed.
    const failure = new Promise((_, reject) => client.on("error", reject));
    const timeout = sleep(CONNECT_MILLISECONDS, undefined, { ref: false }).then(() => {
      throw new Error("it does not answer");
    });
    try {
      await Promise.race([failure, client.connect(), timeout]);
      return client;
    } catch (error) {
      client.disconnect();
      throw this.unreachable(error);
    }
  }

  unreachable(cause: unknown): ClusterError {
    return new ClusterError(
      "REDIS_UNREACHABLE",
      `Cannot use Redis at ${this.address}: ${this.describe(cause)}.`,
    );
  }

  /**
   * Describes an error without revealing the password. A client's error object holds the failed
   * command, which may be the login, so only text is returned, and any part that could echo a login
   * is cut. The text is not searched for the password itself: if the password were an ordinary word
   * of the message, masking that word would give it away.
   */
  describe(error: unknown): string {
    const { message, code, command, previousErrors } = error as RedisFault;
    // A transaction's error only says that a command failed, so describe that command's error.
    if (previousErrors?.[0]) return this.describe(previousErrors[0]);
    if (/^(?:auth|hello)$/.test(command?.name ?? "")) {
      return `the login was refused (${/^[A-Z]+\b/.exec(message)?.[0] ?? "ERR"}). Check the user and the password`;
    }
    if (OF_A_CLUSTER.test(message)) {
      return "it is a Redis Cluster, which is not supported. Give a single server";
    }
    const text = (message || code || "unknown fault")
      .replace(/^(?:Stream isn.t writeable|Reached the max retries).*/, "the connection is lost")
      .replace(/(\bAUTH\b|with args beginning with:).*/s, "$1 ***")
      .replace(/\.? script: \w+, on @user_script.*/s, "")
      .replace(/\.$/, "");
    const remedy = REMEDIES.find(([pattern]) => pattern.test(text));
    return remedy ? `${text}. ${remedy[1]}` : text;
  }
}

interface RedisFault extends NodeJS.ErrnoException {
  readonly command?: { readonly name: string };
  readonly previousErrors?: readonly Error[];
}
