import { counted, finding } from "@stochmatch/graph/internal";
import { edgesToCsv, edgesToXlsx, type FullPool, poolToDimacs, poolToJson } from "@stochmatch/io";
import { describePool } from "@stochmatch/workflow/internal";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import { addExamples, addOutputFlags, addReadingFlags, type Flags } from "../flags.js";
import { addExchangeFlags } from "../market-flags.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

type Target = "csv" | "json" | "dimacs";

interface ConvertFlags extends Flags {
  readonly to?: Target;
}

export function addConvertCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("convert")
    .description("write a pool as CSV, xlsx, JSON or DIMACS")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .addOption(
      new Option(
        "--to <FORMAT>",
        "the format to write (default: by the name of --out, or else csv)",
      )
        .choices(["csv", "json", "dimacs"])
        .conflicts("json"),
    )
    .action((path: string, flags: ConvertFlags) =>
      runConvert(new Context(terminal, flags, { listsEdges: true }), path, flags),
    );
  addExchangeFlags(command);
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(command, "convert exchange.wmd --out pool.csv", "convert pool.xlsx --to dimacs");
}

async function runConvert(context: Context, path: string, flags: ConvertFlags): Promise<void> {
  if (context.wantsXlsx && flags.to) {
    throw new UsageError(
      `cannot write ${flags.out}: a workbook is not ${flags.to}, so leave out --to.`,
    );
  }
  const pool = await context.loadPool(path);
  const isDimacsName = /\.(?:dimacs|edge|col)$/i.test(flags.out ?? "");
  const target = flags.to ?? (context.wantsJson ? "json" : isDimacsName ? "dimacs" : "csv");
  const writers = {
    csv: () => context.markCsv(edgesToCsv(pool)),
    json: () => poolToJson(pool),
    dimacs: () => poolToDimacs(pool),
  };
  context.tell(
    [
      ...losses(pool, target),
      ...(pool.capacities ? ["the capacities in the matrix's margin are left out."] : []),
    ].map((loss) => finding("warning", "NOT_WRITTEN", loss)),
  );
  const workbook = context.wantsXlsx ? await edgesToXlsx(pool) : undefined;
  await context.write(
    () => workbook ?? writers[target](),
    [`Read as ${pool.format}: ${describePool(pool)}`],
  );
}

function losses(
  { graph, hasProbabilities, blankProbabilities, extraColumns, partners }: FullPool,
  target: Target,
): string[] {
  if (target === "dimacs" && (hasProbabilities || blankProbabilities || extraColumns.length > 0)) {
    return ["DIMACS has only weights, so probabilities and other columns are left out."];
  }
  if (partners) {
    const named = new Set([...graph.sources].flatMap((donor) => [donor, partners[donor]]));
    const lost = [...partners].filter(
      (_, vertex) => graph.degree(vertex) === 0 && !named.has(vertex),
    ).length;
    return lost > 0
      ? [`a list of crossmatches leaves out the ${counted(lost, "participant")} with none.`]
      : [];
  }
  let isolated = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    isolated += +(graph.degree(vertex) === 0);
  return target === "csv" && isolated > 0
    ? [`a table leaves out the ${counted(isolated, "participant")} with no edge. JSON keeps them.`]
    : [];
}
