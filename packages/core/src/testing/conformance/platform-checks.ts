import { actionChecks } from './action-checks';
import { type ConformanceCheck, ensure, eventually } from './check';
import { commandChecks, startEndlessRun } from './command-checks';
import type { PlatformHarness } from './platform-harness';
import { playerChecks } from './player-checks';
import { Scene, type SceneChecks } from './scene';

const checks: SceneChecks = {
  ...playerChecks,
  ...commandChecks,
  ...actionChecks,

  async 'detaching takes the platform from the manager and cancels its runs'(scene) {
    const attached = (): boolean => scene.harness.manager.platforms.includes(scene.platform);
    ensure(attached(), "the platform to be among the manager's");
    const signal = await startEndlessRun(scene, await scene.join('Steve'));
    await scene.detach();
    ensure(!attached(), "a detached platform not to be among the manager's");
    await eventually(() => signal.aborted, 'the run to be cancelled');
  },
};

/** What every adapter promises. The checks wait for the game in real time, for up to 20 seconds a step. */
export const platformChecks: readonly ConformanceCheck<PlatformHarness>[] = Object.entries(checks).map(
  ([name, steps]) => ({
    name,
    async run(harness) {
      const scene = new Scene(harness);
      try {
        await steps(scene);
      } catch (error) {
        // The first failure is the one that explains.
        await scene.clear().catch(() => undefined);
        throw error;
      }
      await scene.clear();
    },
  }),
);
