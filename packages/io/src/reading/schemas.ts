import type { PoolOptions } from "../base/pool.js";
import { looksNumeric } from "../cells/sheet.js";
import type { Schema } from "./headings.js";

export const POOL: Schema = {
  keys: ["source", "target"],
  values: ["weight", "probability", "failure"],
  isValue: looksNumeric,
  positions: () => ["source", "target", "weight", "probability"],
};

export const EXCHANGE: Schema = {
  keys: ["donor", "patient"],
  values: ["weight", "probability", "failure", "partner"],
  isValue: looksNumeric,
  positions: () => ["donor", "patient", "weight", "probability", "partner"],
};

export function poolSchema({ exchange }: PoolOptions): Schema {
  return exchange ? EXCHANGE : POOL;
}
