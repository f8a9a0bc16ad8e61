// Runs beside the forked server, since the checks need the manager in their own process.
import { CommandManager } from 'commandry';
import { attach } from 'commandry/flying-squid';
import { type PlatformClient, platformChecks, RecordingLogger } from 'commandry/testing';
import { createClient } from 'minecraft-protocol';

/** Every `text` of a component, in JSON or in NBT. */
function plainText(component): string {
  if (typeof component === 'string') return plainText(JSON.parse(component));
  const { text, extra } = component.value ?? component;
  return (text?.value ?? text ?? '') + (extra?.value?.value ?? extra ?? []).map(plainText).join('');
}

function join(port: number, version: string, username: string): Promise<PlatformClient> {
  const client = createClient({ host: '127.0.0.1', port, version, username, auth: 'offline' });
  const seen: string[] = [];
  for (const name of ['chat', 'system_chat', 'title', 'set_title_text', 'set_title_subtitle', 'action_bar']) {
    client.on(name, ({ message, content, text }) => seen.push(plainText(message ?? content ?? text ?? '{}')));
  }
  const player = {
    command: (line: string) => client.chat(`/${line}`),
    chat: (message: string) => client.chat(message),
    seen: () => seen,
    leave: () => client.end(),
  };
  return new Promise((resolve, reject) => client.once('update_health', () => resolve(player)).on('error', reject));
}

export function setup(server, { version }: { version: string }) {
  const logger = new RecordingLogger();
  const manager = new CommandManager({ logger });
  const { platform, dispose } = attach(server, manager);
  const harness = {
    manager,
    platform,
    logger,
    join: (name) => join(server.listeningPort, version, name),
    detach: dispose,
  };
  return {
    async check(name: string) {
      await platformChecks.find((check) => check.name === name).run(harness);
      return 'passed';
    },
  };
}
