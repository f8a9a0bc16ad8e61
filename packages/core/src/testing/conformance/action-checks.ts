import { styled } from '../../foundation/text/styled-text';
import { UnsupportedError } from '../../world/platforms/base-platform';
import type { PlatformFeature, World, WorldRules } from '../../world/sources/platform';
import { ensure, ensureEqual, eventually } from './check';
import type { Scene, SceneChecks } from './scene';

/** Does what the platform supports and says that it did. Otherwise it checks that the platform refuses properly. */
async function attempt(scene: Scene, feature: PlatformFeature, act: () => Promise<void>): Promise<boolean> {
  if (scene.platform.supports(feature)) {
    await act();
    return true;
  }
  await act().catch(() => undefined);
  const error = await act().catch((thrown: unknown) => thrown);
  ensure(error instanceof UnsupportedError, `${feature}, which is not supported, to reject with an UnsupportedError`);
  ensureEqual(error.feature, feature, 'the feature that the error names');
  const reports = scene.harness.logger.entries.filter(({ message }) => message.includes(error.message));
  ensureEqual(reports.length, 1, `the number of log entries about ${feature}`);
  return false;
}

async function checkRule<Rule extends keyof WorldRules>(
  scene: Scene,
  world: World,
  rule: Rule,
  values: readonly WorldRules[Rule][],
): Promise<void> {
  for (const value of values) {
    if (!(await attempt(scene, rule, () => world.setRule(rule, value)))) return;
    await eventually(
      async () => [value, undefined].includes(await world.getRule(rule)),
      `${rule} to read as ${String(value)} once set, or as undefined if it cannot be read`,
    );
  }
}

export const actionChecks: SceneChecks = {
  async 'a broadcast reaches every player, plain or styled'(scene) {
    const visitors = [await scene.join('Steve'), await scene.join('Alex')];
    await scene.platform.broadcast('plain &cnews');
    await scene.platform.broadcast(styled`&6styled-news`);
    for (const visitor of visitors) {
      await scene.shown(visitor, 'plain &cnews');
      ensure(!(await scene.shown(visitor, 'styled-news')).includes('&6'), 'a style not to be shown as its code');
    }
  },

  async 'a title is shown, or refused and reported once'(scene) {
    const steve = await scene.join('Steve');
    const title = { title: styled`&6big-words`, subtitle: 'small-words' };
    if (!(await attempt(scene, 'title', () => scene.platform.showTitle(steve.player, title)))) return;
    await scene.shown(steve, 'big-words');
    await scene.shown(steve, 'small-words');
  },

  async 'an action bar is shown, or refused and reported once'(scene) {
    const steve = await scene.join('Steve');
    const act = (): Promise<void> => scene.platform.showActionBar(steve.player, 'low-words');
    if (await attempt(scene, 'actionBar', act)) await scene.shown(steve, 'low-words');
  },

  async 'a server command is run, or refused and reported once'(scene) {
    const steve = await scene.join('Steve');
    const act = (): Promise<void> => scene.platform.runCommand('say server-words');
    if (await attempt(scene, 'runCommand', act)) await scene.shown(steve, 'server-words');
  },

  async 'each rule of a world is set, or refused and reported once'(scene) {
    const [world] = scene.platform.worlds();
    ensure(world !== undefined, 'at least one world');
    await checkRule(scene, world, 'difficulty', ['hard', 'easy']);
    for (const rule of ['pvp', 'spawnMonsters', 'spawnAnimals'] as const)
      await checkRule(scene, world, rule, [false, true]);
  },

  async 'worlds have distinct names, and a time only where the platform supports it'({ platform }) {
    const names = platform.worlds().map(({ name }) => name);
    ensureEqual(names, [...new Set(names)], 'the names of the worlds');
    const knowsTime = (): boolean => platform.worlds().some(({ time }) => time !== undefined);
    if (platform.supports('time')) await eventually(knowsTime, 'a world to learn its time');
    else ensure(!knowsTime(), 'no world to have a time, since time is not supported');
  },
};
