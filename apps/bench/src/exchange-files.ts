import { existsSync, readFileSync } from "node:fs";
import type { ExchangePool } from "@stochmatch/graph";
import { type InputFile, readPool } from "@stochmatch/io";

export async function loadExchangePool(path: string): Promise<ExchangePool> {
  const open = (name: string): InputFile => ({ name, content: readFileSync(name) });
  const sibling = (extension: string): InputFile | undefined => {
    const name = path.replace(/\.\w+$/, extension);
    return existsSync(name) ? open(name) : undefined;
  };
  return (await readPool(open(path), { sibling, exchange: true })) as ExchangePool;
}
