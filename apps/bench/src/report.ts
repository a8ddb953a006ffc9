import { availableParallelism, cpus } from "node:os";

/** Prints a Markdown table's header, and returns what prints a row as soon as it is known. */
export function startTable(...headings: string[]): (...cells: (string | number)[]) => void {
  const print = (...cells: (string | number)[]): void => {
    console.log(
      `| ${cells.map((cell) => (typeof cell === "string" ? cell : figure(cell))).join(" | ")} |`,
    );
  };
  console.log();
  print(...headings);
  print(...headings.map(() => "---"));
  return print;
}

/** Three significant digits, or all those before the point. */
export function figure(value: number): string {
  const digits =
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

export function printMachine(): void {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
}

/** Prints whether a check or a target is met. One that is not makes the run exit with 1. */
export function verdict(isMet: boolean, statement: string): void {
  console.log(`\n${isMet ? "Met" : "MISSED"}: ${statement}`);
  if (!isMet) process.exitCode = 1;
}

export function signed(value: number, digits = 3): string {
  return `${value < 0 ? "" : "+"}${value.toFixed(digits)}`;
}
