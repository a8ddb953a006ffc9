// One small pool in each format: a triangle a-b-c by other names, where the format allows.
const arcs = [
  [0, 1, 1],
  [1, 0, 2],
  [1, 2, 4],
  [2, 1, 0],
  [0, 2, 9],
];
const outgoing = (donor) =>
  arcs.filter(([from]) => from === donor).map(([, recipient, score]) => ({ recipient, score }));

export const SAMPLES = {
  table: 'Pool\nsource;target;weight;p;note\na;b;1,5;45%;"x;y"\nb;c;2;0,5;\n',
  json: JSON.stringify(
    {
      nodes: [{ id: "a" }, { id: 7 }, { id: "c" }, { id: "alone" }],
      links: [
        { source: "a", target: 7, weight: 1.234, p: 0.5 },
        { source: 7, target: "c", weight: 2, p: 1 },
      ],
    },
    null,
    1,
  ),
  matrix: "Who,x,y\na,1.5,\nb,NA,2\n",
  "json-lines":
    '{"source": "a", "target": 7, "weight": 1.5}\n{"source": 7, "target": "c", "weight": 2}\n',
  networkx: "0 1 {'weight': 3, 'note': 'x, y'}\n1 2 {'weight': 9}\n",
  "kep-xml": `<?xml version="1.0" ?>\n<data>\n${[0, 1, 2, 3]
    .map((id) => {
      const role =
        id === 3 ? "<altruistic>true</altruistic>" : `<sources><source>${id}</source></sources>`;
      const matches = (id === 3 ? [{ recipient: 1, score: 7 }] : outgoing(id)).map(
        ({ recipient, score }) =>
          `<match><recipient>${recipient}</recipient><score>${score}</score></match>`,
      );
      return `<entry donor_id="${id}">${role}\n<matches>${matches.join("")}</matches></entry>\n`;
    })
    .join("")}</data>\n`,
  dimacs: "c path\np edge 3 2\ne 1 2 5\ne 2 3 7\n",
  "matrix-market":
    "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 3\n2 1 1.5\n3 3 9\n3 2 -2e1\n",
  preflib: `3,5\n1,Pair 1\n2,Pair 2\n3,Pair 3\n${arcs.join("\n")}\n`,
  "kidney-solver": `3\t5\n${arcs.map((arc) => arc.join("\t")).join("\n")}\n-1\t-1\t-1\n`,
  glasgow: `Nr_Pairs = 3\nNr_NDD = 1\nNr_Arcs = 6\n0,0,1,0,0\n1,0,0,1,1\n2,0,1,1,2\n3,1,0,0,0\n${[
    ...arcs,
    [3, 0, 1],
  ]
    .map(([from, to, weight]) => `(${from},${to}),1,${weight}`)
    .join("\n")}\n`,
  "kep-json": JSON.stringify(
    {
      data: {
        d0: { sources: [0], matches: outgoing(0) },
        d1: { sources: [1], matches: outgoing(1) },
        better: {
          sources: [1],
          matches: [
            { recipient: 0, score: 5 },
            { recipient: 2, score: 3 },
          ],
        },
        d2: { sources: [2], matches: outgoing(2) },
        idle: { sources: [2] },
        altruist: { matches: [{ recipient: 0, score: 1 }] },
      },
      recipients: { 0: { pra: 0.1 }, 1: { cPRA: 0.5 }, 2: { cPRA: 0.9 } },
    },
    null,
    1,
  ),
};

export const PREFLIB_CURRENT = `# NUMBER ALTERNATIVES: 2\n# NUMBER EDGES: 2\n# ALTERNATIVE NAME 1: Pair 1\n1,2,1.0\n2,1,1.0\n`;

export const KEP_SCHEMA_2 = JSON.stringify({
  schema: 2,
  donors: [0, 1, 2].map((id) => ({
    id: `D${id}`,
    paired_recipients: [`${id}`],
    outgoing_transplants: outgoing(id),
  })),
  recipients: { 0: { id: "0", cPRA: 0.9 }, 1: { id: "1", cPRA: 50 }, 2: { id: "2", cPRA: 90 } },
});
