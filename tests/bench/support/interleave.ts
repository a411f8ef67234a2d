export type Budget = { rounds: number; seconds: number };

/**
 * Takes one sample of each subject a round, until the rounds or the seconds run out. Each round is shuffled, so that
 * neither a noisy moment nor the work that one subject leaves behind always falls on the same other.
 */
export async function interleave<Subject, Sample>(
  subjects: Subject[],
  { rounds, seconds }: Budget,
  takeSample: (subject: Subject) => Promise<Sample>,
) {
  const results = subjects.map((subject) => ({ subject, samples: [] as Sample[] }));
  const deadline = performance.now() + seconds * 1000;
  for (let round = 0; round < rounds && performance.now() < deadline; round++) {
    const order = results.map((result) => ({ result, place: Math.random() })).sort((a, b) => a.place - b.place);
    for (const { result } of order) result.samples.push(await takeSample(result.subject));
  }
  return results;
}
