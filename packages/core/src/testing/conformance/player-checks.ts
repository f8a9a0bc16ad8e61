import { Player } from '../../world/sources/player';
import { ensure, ensureEqual, eventually, idsOf } from './check';
import type { SceneChecks } from './scene';

function namesOf(events: readonly { readonly player: Player }[]): string[] {
  return events.map(({ player }) => player.name);
}

export const playerChecks: SceneChecks = {
  async 'each join and each leave is announced once'(scene) {
    const [joins, leaves] = [scene.record('join'), scene.record('leave')];
    const steve = await scene.join('Steve');
    const alex = await scene.join('Alex');
    await scene.leave(steve);
    await scene.leave(alex);
    await eventually(() => namesOf(leaves).includes('Alex'), 'a leave event for Alex');
    ensureEqual(namesOf(joins), ['Steve', 'Alex'], 'those who joined');
    ensureEqual(namesOf(leaves), ['Steve', 'Alex'], 'those who left');
    const gone = leaves.map(({ player }) => player);
    ensureEqual(idsOf(gone), idsOf([steve.player, alex.player]), 'the ids of those who left');
  },

  async 'a player is a Player of this platform, with an id that lasts between visits'(scene) {
    const first = await scene.join('Steve');
    const { player: alex } = await scene.join('Alex');
    ensure(first.player instanceof Player, 'players to extend Player');
    ensure(first.player.platform === scene.platform, 'a player to name their platform');
    ensure(first.player.id !== alex.id, 'two players to have two ids');
    await scene.leave(first);
    ensureEqual((await scene.join('Steve')).player.id, first.player.id, 'the id on a second visit');
  },

  async 'a player who has left is still known'(scene) {
    const visitor = await scene.join('Steve');
    await scene.leave(visitor);
    const known = (await scene.platform.knownPlayers()).filter(({ name }) => name === 'Steve');
    ensureEqual(idsOf(known), [visitor.player.id], 'the ids known as Steve');
  },

  async 'entities have ids of their own and plain types, and a player has one id'(scene) {
    const { player } = await scene.join('Steve');
    const entities = scene.platform.entities();
    ensureEqual(new Set(idsOf(entities)).size, entities.length, 'the number of distinct ids');
    for (const { id, type, name } of entities) {
      ensure(!type.includes(':'), `the type ${type} to have no namespace`);
      if (type === 'player' && name === player.name) ensureEqual(id, player.id, "the id of Steve's entity");
    }
  },

  async 'public chat is announced with its sender, and a command is not chat'(scene) {
    const chat = scene.record('chat');
    scene.command('probe', () => 'probed');
    const steve = await scene.join('Steve');
    await steve.client.command('probe');
    await scene.shown(steve, 'probed');
    await steve.client.chat('<Alex> good morning');
    await eventually(() => chat.length > 0, 'a chat event');
    const heard = chat.map(({ player, message }) => [player.id, message]);
    ensureEqual(heard, [[steve.player.id, '<Alex> good morning']], 'the chat events');
  },

  async 'a listener that throws spares the others, and a disposed one hears nothing'(scene) {
    let strayCalls = 0;
    scene.platform.on('join', () => strayCalls++).dispose();
    scene.keep(
      scene.platform.on('join', () => {
        throw new Error('This listener fails on purpose.');
      }),
    );
    const joins = scene.record('join');
    await scene.join('Steve');
    await eventually(() => joins.length > 0, 'the listener after the failing one to be called');
    ensureEqual(strayCalls, 0, 'the calls of a disposed listener');
  },
};
