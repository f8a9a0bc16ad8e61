import type { Engine } from '../engine';
import { Message, type Wording } from '../messages/message';
import type { Source } from '../sources/source';
import { printable } from '../text/printable';
import { StyledText } from '../text/styled-text';
import { isPromise } from './maybe-promise';

export function isWording(value: unknown): value is Wording {
  return typeof value === 'string' || value instanceof StyledText || value instanceof Message;
}

/** Gives the source whatever text is in `value`, and lets a failure of the source through. */
export function deliver(engine: Engine, source: Source, value: unknown): unknown {
  if (typeof value === 'string') return value === '' ? undefined : source.reply(value);
  if (value instanceof StyledText)
    return source.replyStyled ? source.replyStyled(value) : deliver(engine, source, String(value));
  if (value instanceof Message) return deliver(engine, source, engine.messages.format(value, source));
  if (!Array.isArray(value)) return undefined;
  const pending = value.flat().flatMap((item) => (isWording(item) ? (send(engine, source, item) ?? []) : []));
  return pending.length > 0 ? Promise.all(pending) : undefined;
}

/** Like `deliver`, but a source that cannot be reached is only logged. Returns a promise only when the source does. */
export function send(engine: Engine, source: Source, value: unknown): Promise<void> | undefined {
  try {
    const sending = deliver(engine, source, value);
    return isPromise(sending) ? settle(engine, source, sending) : undefined;
  } catch (cause) {
    logUnreachable(engine, source, cause);
    return undefined;
  }
}

async function settle(engine: Engine, source: Source, sending: PromiseLike<unknown>): Promise<void> {
  try {
    await sending;
  } catch (cause) {
    logUnreachable(engine, source, cause);
  }
}

export function logUnreachable({ logger }: Engine, source: Source, cause: unknown): void {
  logger.warn(`Could not reply to ${printable(source.name)}.`, cause);
}
