import { bothModes, COMPILED, HEDDLE } from '../harness/bundle.ts';
import { withRunners } from '../harness/processes.ts';
import type { Findings } from '../harness/results.ts';
import { interleave, Samples } from '../harness/samples.ts';

const PEERS = [
  { name: 'inferno-server', file: 'peers/server/inferno.ts' },
  { name: 'Preact', file: 'peers/server/preact.tsx' },
  { name: 'React', file: 'peers/server/react.tsx' },
];
const BY_HAND = 'Strings by hand';
const WARM_UP = 6;

/** A table to an HTML string. */
export async function server(): Promise<Findings> {
  const contenders = [
    { name: BY_HAND, file: 'work/server/by-hand.ts' },
    ...bothModes('work/server/heddle.ts'),
    ...PEERS,
  ];
  const samples = new Samples(contenders);
  await withRunners(contenders, 'work/server/drive.ts', async (runners) => {
    for (const [count, rounds] of [
      [1000, 61],
      [10_000, 21],
    ] as const) {
      await interleave(runners, WARM_UP + rounds, async ({ name, run, pin }, round) => {
        const { value, result } = await run(count);
        samples.check(`${count} rows`, name, result);
        if (round >= WARM_UP) samples.add(`${count}`, name, value);
        else pin();
      });
    }
  });
  const small = samples.measure('1000', '1,000 rows to a string', 'ms');
  const speed = (name: string) => Math.min(...PEERS.map((peer) => samples.ratio('1000', peer.name, name)));
  return {
    measures: { small, large: samples.measure('10000', '10,000 rows to a string', 'ms') },
    targets: [
      {
        title: 'HTML string, not compiled: speed over the fastest peer',
        value: speed(HEDDLE),
        bound: 'at least',
        limit: 1.5,
      },
      {
        title: 'HTML string, compiled: time over strings joined by hand',
        value: samples.ratio('1000', COMPILED, BY_HAND),
        bound: 'at most',
        limit: 1.1,
      },
    ],
  };
}
