import { readFileSync } from "node:fs";
import { fromRoot } from "../../../checks/repository.ts";

export const example = (name) => readFileSync(fromRoot("examples", name));
export const HEADER = "source,target,weight,probability";
export const ROWS = [
  "Zoë,Bo,9,0.5",
  "Cy,Di,8,0.5",
  "Ed,Flo,7,0.5",
  "Bo,Cy,3,0.5",
  "Di,Ed,2,0.5",
  "Flo,Zoë,1,0.5",
];
export const table = (rows) => [HEADER, ...rows].join("\n");
