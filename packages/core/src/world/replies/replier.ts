import { isPromise } from '../../foundation/async/maybe-promise';
import { isWording, Message } from '../../foundation/messages/message';
import type { Logger } from '../../foundation/text/logger';
import { printable } from '../../foundation/text/printable';
import { StyledText } from '../../foundation/text/styled-text';
import type { Source } from '../sources/source';
import type { Translator } from './translator';

/** Sends replies to sources, each in its own language. */
export class Replier {
  constructor(
    private readonly messages: Translator,
    private readonly logger: Logger,
  ) {}

  /** Gives the source whatever text is in `value`, and lets a failure of the source through. */
  deliver(source: Source, value: unknown): unknown {
    if (typeof value === 'string') return value === '' ? undefined : source.reply(value);
    if (value instanceof StyledText)
      return source.replyStyled ? source.replyStyled(value) : this.deliver(source, String(value));
    if (value instanceof Message) return this.deliver(source, this.messages.format(value, source));
    return Array.isArray(value) ? this.sendEach(source, value.flat()) : undefined;
  }

  /** Like `deliver`, but a source that cannot be reached is only logged. Returns a promise only when the source does. */
  send(source: Source, value: unknown): Promise<void> | undefined {
    try {
      const sending = this.deliver(source, value);
      return isPromise(sending) ? this.settle(source, sending) : undefined;
    } catch (cause) {
      this.logUnreachable(source, cause);
      return undefined;
    }
  }

  /** Like `send`, through the source's `replyError`. */
  sendError(source: Source, message: string): Promise<void> {
    const sending = async (): Promise<void> => (message === '' ? undefined : source.replyError?.(message));
    return this.settle(source, sending());
  }

  logUnreachable(source: Source, cause: unknown): void {
    this.logger.warn(`Could not reply to ${printable(source.name)}.`, cause);
  }

  private sendEach(source: Source, items: readonly unknown[]): Promise<unknown> | undefined {
    const pending = items.flatMap((item) => (isWording(item) ? (this.send(source, item) ?? []) : []));
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  private async settle(source: Source, sending: PromiseLike<unknown>): Promise<void> {
    try {
      await sending;
    } catch (cause) {
      this.logUnreachable(source, cause);
    }
  }
}
