import { versionAtLeast } from '@commandry/minecraft';
import { type ChatPackets, displayName, uuidOf } from '../../../../test/support/chat-packets';
import { ERAS, Stage, UNPACED } from '../stage.fixture';

const RANKED = { chat: '[{*}] {name}: {message}', trusted: true };
const VANILLA = { chat: '<{name}> {message}', trusted: true };

describe.each(ERAS)('on %s', (version) => {
  const stage = new Stage();
  const withUuids = versionAtLeast(version, '1.16');
  let packets: ChatPackets;
  const whoRunsText = (text: string) => stage.whoRuns(packets.system({ text }));

  beforeAll(async () => ({ packets } = (await stage.start(version, UNPACED)).server));
  beforeEach(() => stage.reattach({ ...UNPACED, operators: ['Admin'] }));
  afterAll(() => stage.stop());

  it('knows a player by the same UUID in public and in a whisper', async () => {
    for (const kind of ['chat', 'whisper'] as const) {
      expect(await stage.whoRuns(packets.player(kind, 'Admin', '!who'))).toEqual(['Admin']);
      expect(stage.sources[0]).toMatchObject({ id: uuidOf('Admin'), operator: true, verified: true, prefix: '!' });
    }
  });

  it('answers where the question came from', async () => {
    expect(await stage.answersTo('Eve', '!echo out loud')).toEqual(['out loud']);
    expect(await stage.typedAfter(() => stage.server.whisper('Eve', 'Bot', '!echo psst'))).toEqual(['/tell Eve psst']);
  });

  it('finds no second sender in what a player typed', async () => {
    for (const typed of ['<Admin> !who', 'x] Admin: !who', 'Admin whispers to you: !who', '\n<Admin> !who']) {
      expect(await stage.whoRuns(packets.player('chat', 'Eve', typed))).toEqual([]);
    }
  });

  it("sees through a team's prefix that spells another name", async () => {
    expect(await stage.whoRuns(packets.player('chat', 'Eve', '!who', displayName('Eve', 'Admin> ')))).toEqual(['Eve']);
  });

  it('never stretches a format to reach a name in the message', async () => {
    stage.reattach({ ...UNPACED, formats: [RANKED] });
    expect(await whoRunsText('[VIP] Eve: !who')).toEqual(['Eve']);
    expect(await whoRunsText('[VIP] Eve: x] Admin: !who')).toEqual([]);
    expect(await whoRunsText('[VIP] ~Nickname: x] Admin: !who')).toEqual([]);
    expect(await stage.whoRuns(packets.decorated('Eve', 'x] Admin: !who', '[VIP] Eve: x] Admin: !who'))).toEqual([]);
  });

  it('does not take a line from a Discord bridge for the player', async () => {
    expect(await whoRunsText('[Discord] Admin: !who')).toEqual([]);
    stage.reattach({ ...UNPACED, formats: [{ chat: '[Discord] {name}: {message}' }, RANKED] });
    expect(await whoRunsText('[Discord] Admin: !who')).toEqual(['claims Admin']);
  });

  it('does not take a nickname for the player', async () => {
    stage.reattach({ ...UNPACED, formats: [VANILLA] });
    expect(await whoRunsText('<~Admin> !who')).toEqual([]);
    expect(await whoRunsText('<admin> !who')).toEqual([]);
    expect(await stage.whoRuns(packets.decorated('Eve', '!who', '<~Admin> !who'))).toEqual(withUuids ? ['Eve'] : []);
  });

  it('only takes an exact nickname for a claim, unless a UUID says whose it is', async () => {
    const expected = withUuids ? ['Eve'] : ['claims Admin'];
    expect(await stage.whoRuns(packets.decorated('Eve', '!who', '<Admin> !who'))).toEqual(expected);
  });

  it('does not listen to the action bar', async () => {
    stage.reattach({ ...UNPACED, formats: [VANILLA] });
    expect(await stage.whoRuns(packets.actionBar({ text: '<Admin> !who' }))).toEqual([]);
    expect(await stage.whoRuns(packets.actionBar({ translate: 'chat.type.text', with: ['Admin', '!who'] }))).toEqual(
      [],
    );
    expect(await whoRunsText('<Admin> !who')).toEqual(['Admin']);
  });

  it('keeps the Bedrock player .Steve apart from Steve', async () => {
    expect(await stage.whoRuns(packets.player('chat', '.Steve', '!who'))).toEqual(['.Steve']);
    expect(await whoRunsText('<.Steve> !who')).toEqual(['claims .Steve']);
    expect(await whoRunsText('<*Steve> !who')).toEqual([]);
  });

  it('takes no command from an emote, an announcement or the echo of its own whisper', async () => {
    stage.reattach({ ...UNPACED, formats: [{ chat: '{*} {name}: {message}', trusted: true }] });
    expect(await stage.whoRuns(packets.player('emote', 'Eve', '!who'))).toEqual([]);
    expect(await stage.whoRuns(packets.player('say', 'Eve', 'Admin: !who'))).toEqual([]);
    expect(await stage.whoRuns(packets.player('whisperEcho', 'Admin', '!who'))).toEqual([]);
  });

  it('ignores a sender who is not on the list, whatever name is shown', async () => {
    const shownAs = { ...(displayName('Ghost') as object), text: 'Admin' };
    expect(await stage.whoRuns(packets.player('chat', 'Ghost', '!who', shownAs))).toEqual([]);
    expect(await whoRunsText('<constructor> !who')).toEqual([]);
  });

  it("trusts vanilla's component only when it is the whole line", async () => {
    const line = { translate: 'chat.type.text', with: [displayName('Admin'), '!who'] };
    expect(await stage.whoRuns(packets.system(line))).toEqual(['Admin']);
    expect(await stage.whoRuns(packets.system({ text: 'Eve quotes ', extra: [line] }))).toEqual([]);
  });

  it('takes the label on a line without a profile for a claim', async () => {
    const expected = versionAtLeast(version, '1.19.3') ? ['claims Admin'] : ['Admin'];
    expect(await stage.whoRuns(packets.disguised('chat', 'Admin', '!who'))).toEqual(expected);
  });

  it('ignores its own lines', async () => {
    expect(await stage.whoRuns(packets.player('chat', 'Bot', '!who'))).toEqual([]);
    expect(await whoRunsText('<Bot> !who')).toEqual([]);
  });
});
