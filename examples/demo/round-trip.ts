import type { EventEmitter } from 'node:events';
import type { Client } from 'minecraft-protocol';
import type { Bot } from 'mineflayer';

const PING = { channel: 'commandry:ping', data: Buffer.alloc(0) };

/** Makes the server send each ping back, after whatever the packets before it have set off. */
export function answerRoundTrips(server: EventEmitter): void {
  server.on('newPlayer', ({ _client: client }: { _client: Client }) => {
    client.on('custom_payload', ({ channel }: typeof PING) => {
      if (channel === PING.channel) setImmediate(() => client.write('custom_payload', PING));
    });
  });
}

/** Resolves when the server has dealt with all that this client sent, and the client has read all that came before. */
export function roundTrip({ _client: client }: Bot): Promise<void> {
  return new Promise((resolve) => {
    const check = ({ channel }: typeof PING): void => {
      if (channel !== PING.channel) return;
      client.off('custom_payload', check);
      resolve();
    };
    client.on('custom_payload', check);
    client.write('custom_payload', PING);
  });
}
