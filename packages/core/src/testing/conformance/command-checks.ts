import { CommandError } from '../../foundation/errors/errors';
import { styled } from '../../foundation/text/styled-text';
import { Player } from '../../world/sources/player';
import type { Source } from '../../world/sources/source';
import { ensure, ensureEqual, eventually, idsOf } from './check';
import type { Scene, SceneChecks, Visitor } from './scene';

/** Starts a command that lasts until it is cancelled, and gives its signal. */
export async function startEndlessRun(scene: Scene, { client }: Visitor): Promise<AbortSignal> {
  const signals: AbortSignal[] = [];
  scene.command('linger', (_source, _args, { signal }) => {
    signals.push(signal);
    return new Promise((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  });
  await client.command('linger');
  await eventually(() => signals.length > 0, 'the command to start');
  return signals[0] as AbortSignal;
}

export const commandChecks: SceneChecks = {
  async 'a command runs once, as the player who typed it, and they get its reply'(scene) {
    const sources: Source[] = [];
    scene.command('probe', (source) => `run ${sources.push(source)} by ${source.name}`);
    const steve = await scene.join('Steve');
    const alex = await scene.join('Alex');
    await steve.client.command('probe');
    await scene.shown(steve, 'by Steve');
    await alex.client.command('probe');
    await scene.shown(alex, 'by Alex');
    ensureEqual(idsOf(sources), idsOf([steve.player, alex.player]), 'the ids of the sources');
    for (const source of sources) {
      ensure(source instanceof Player, 'each source to be a Player');
      ensure(source.platform === scene.platform, 'each source to name its platform');
    }
  },

  async 'what a player types reaches the handler and comes back as plain text'(scene) {
    const typed = '&cred %player% {"text":"é"} \\n @a';
    scene.command('probe <text...>', (_source, args) => `got ${String(args['text'])}.`);
    const steve = await scene.join('Steve');
    await steve.client.command(`probe ${typed}`);
    await scene.shown(steve, `got ${typed}.`);
  },

  async 'every line of a reply arrives, and styled text arrives without its codes'(scene) {
    scene.command('probe', () => ['first line\nsecond line', styled`&6golden &l${'&kword'}`]);
    const steve = await scene.join('Steve');
    await steve.client.command('probe');
    for (const text of ['first line', 'second line', 'golden &kword']) await scene.shown(steve, text);
  },

  async 'a player is told of a refusal, but not the details of a crash'(scene) {
    scene.command('crash', () => Promise.reject(new Error('secret detail')));
    scene.command('refuse', () => Promise.reject(new CommandError('not today')));
    const steve = await scene.join('Steve');
    await steve.client.command('crash');
    await steve.client.command('refuse');
    const seen = await scene.shown(steve, 'not today');
    ensure(!seen.includes('secret detail'), 'what a handler threw to stay out of chat');
  },

  async 'a player who is no operator cannot use a command that needs a permission'(scene) {
    let runs = 0;
    scene.command('guarded', () => runs++, { permission: 'conformance.guarded' });
    scene.command('probe', () => 'probed');
    const steve = await scene.join('Steve');
    await steve.client.command('guarded');
    await steve.client.command('probe');
    await scene.shown(steve, 'probed');
    ensureEqual(runs, 0, 'the runs of the guarded command');
    ensureEqual(steve.player.hasPermission('conformance.guarded'), undefined, 'a node that nobody has set');
  },

  async 'a run is cancelled when its player leaves, and not when another does'(scene) {
    const steve = await scene.join('Steve');
    const alex = await scene.join('Alex');
    const signal = await startEndlessRun(scene, steve);
    await scene.leave(alex);
    ensureEqual(signal.aborted, false, "whether Steve's run was cancelled when Alex left");
    await scene.leave(steve);
    await eventually(() => signal.aborted, "Steve's run to be cancelled when Steve left");
  },
};
