import type { Redis } from "ioredis";
import { ClusterError } from "./cluster-error.js";
import type { Endpoint } from "./endpoint.js";
import { PREFIX } from "./store.js";

/** The oldest major version of Redis that BullMQ runs on. */
const LEAST_VERSION = 5;

/** Throws for a server that cannot work, and warns of a server that may evict keys. */
export async function checkServer(
  client: Redis,
  endpoint: Endpoint,
  notify: (notice: string) => void,
): Promise<void> {
  const refuse = (cause: string): never => {
    throw new ClusterError(
      "REDIS_UNREACHABLE",
      `Cannot use Redis at ${endpoint.address}: ${cause}.`,
    );
  };
  // Hosted servers often forbid INFO, so every check that relies on it must be optional.
  const info = await client.info().catch(() => "");
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];
  if (field("redis_mode") === "sentinel")
    refuse("it is a Sentinel. Give the address of its master");
  if (field("role") === "slave") refuse("it is a replica. Give the address of its master");
  if (Number.parseInt(field("redis_version") ?? "", 10) < LEAST_VERSION) {
    refuse(`it is version ${field("redis_version")}, and ${LEAST_VERSION} or later is needed`);
  }
  // These two keys hash to different slots, which any node of a Redis Cluster refuses.
  await client.exists(`${PREFIX}:workers`, `${PREFIX}:callers`).catch((error) => {
    throw endpoint.unreachable(error);
  });

  const policy = field("maxmemory_policy");
  if (policy === "noeviction") return;
  const finding = policy
    ? `has the maxmemory-policy ${policy}`
    : "does not let this user check its maxmemory-policy with INFO";
  notify(
    `Redis at ${endpoint.address} ${finding}. BullMQ needs noeviction: evicted work is done again, and a job may fail.`,
  );
}
