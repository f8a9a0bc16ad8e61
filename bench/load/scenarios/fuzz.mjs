import fc from 'fast-check';
import { chatFormat } from '../fuzz/chat.mjs';
import { line, selector, syntax } from '../fuzz/commands.mjs';
import { calendarFile, schedule } from '../fuzz/schedules.mjs';
import { count, finish, promise, seed, step } from '../scenario.mjs';

const TARGETS = { syntax, line, selector, 'chat format': chatFormat, schedule, 'calendar file': calendarFile };
/** CPU time, so that a busy machine does not look like a hang. */
const PATIENCE = 2000;

for (const [name, { runs, inputs, attempt }] of Object.entries(TARGETS)) {
  let accepted = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    step(`${name} ${JSON.stringify(input)}`);
    const before = process.cpuUsage();
    if (await attempt(input)) accepted++;
    const took = process.cpuUsage(before).user / 1000;
    if (took > PATIENCE) throw new Error(`It took ${count(took)} ms.`);
  });
  const { failed, counterexample, errorInstance } = await fc.check(property, { seed, numRuns: runs });
  // A run that only ever gets one answer has not explored the parser.
  if (!failed)
    promise(
      accepted > 0 && accepted < runs,
      `${name}: ${count(runs)} inputs with seed ${seed}, ${count(accepted)} of them accepted`,
    );
  else
    promise(
      false,
      `${name}, with seed ${seed}: ${JSON.stringify(counterexample[0])}\n${errorInstance?.stack ?? errorInstance}`,
    );
}
finish();
