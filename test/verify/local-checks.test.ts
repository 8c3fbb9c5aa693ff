// The checks that no adapter can reach, each against the engine with one answer spoiled.
import { expect, test } from 'vitest';
import { engine } from '../../src/engine.js';
import { verify } from '../../src/verify/index.js';

const spoilers = {
  lceBackward: (answers) => answers.map((answer) => (answer > 1n ? answer - 1n : answer)),
  compare: (answers) => answers.map((answer) => -answer),
  poppedSequence: (blocks) => blocks.toReversed(),
  lceSteps: (steps) => steps.map((count) => 1000n * count),
  extractSteps: (steps) => 1000n * steps,
  levels: (levels) => ({
    ...levels,
    traces: levels.traces.map((trace) => ({ ...trace, lengthAfter: trace.lengthBefore })),
  }),
};

test.each(Object.entries(spoilers))('%s fails on a wrong answer', async (check, spoil) => {
  const start = async (timeoutMs) => {
    const session = await engine.start(timeoutMs);
    const ask = session.ask.bind(session);
    session.ask = async (query, ms) => {
      const answer = await ask(query, ms);
      return query.kind === check ? spoil(answer) : answer;
    };
    return session;
  };
  const { failures } = await verify(
    { name: 'spoiled', transport: 'call', start },
    { profile: 'quick', only: [check], bail: true },
  );
  expect(failures).toMatchObject([
    { check, kind: expect.stringMatching(/^(wrong-answer|bound)$/) },
  ]);
});
