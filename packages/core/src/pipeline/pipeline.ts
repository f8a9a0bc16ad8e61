import type { Emitter } from '../foundation/async/emitter';
import type { Router } from '../language/router';
import type { Replier } from '../world/replies/replier';
import type { Action } from './actions/action';
import type { ManagerEvents } from './actions/events';
import type { Reporter } from './failures/reporter';
import type { Confirmations } from './guards/confirmations';
import type { CooldownKeeper } from './guards/cooldown';
import type { RateLimiter } from './guards/rate-limiter';
import type { Turns } from './guards/turns';
import type { ActiveLines } from './runs/active-lines';
import type { Arrivals } from './runs/arrivals';
import { admit } from './stages/admit';
import { announceNumber } from './stages/announce-number';
import { askToConfirm } from './stages/confirm';
import {
  checkCooldown,
  checkPermission,
  meetRequirements,
  replaceEarlierRun,
  startTimeout,
  takeTurn,
} from './stages/guards';
import { callHandler } from './stages/handler';
import { match } from './stages/match';
import { applyMiddleware, type MiddlewareList } from './stages/middleware';
import { handOn } from './stages/redirect';
import { reply, type Reply } from './stages/reply';
import { reserveCooldown } from './stages/reserve-cooldown';
import { resolveSource } from './stages/resolve-source';
import type { Stage } from './stages/stage';

/** What the stages work with. Each is handed only its own share. */
interface StageParts {
  readonly limiter: RateLimiter | undefined;
  readonly router: Router<Action>;
  readonly arrivals: Arrivals;
  readonly turns: Turns;
  readonly cooldowns: CooldownKeeper;
  readonly confirmations: Confirmations;
  readonly middleware: MiddlewareList;
  readonly active: ActiveLines;
  readonly replier: Replier;
  readonly reporter: Reporter;
  readonly events: Emitter<ManagerEvents>;
}

/** A line's whole way, in order. The first stage that gives an outcome ends it, as the last always does, and the reply follows. */
export function createPipeline(parts: StageParts): { stages: Stage[]; reply: Reply } {
  const { limiter, router, arrivals, turns, cooldowns, confirmations, middleware, active, replier, reporter } = parts;
  return {
    stages: [
      admit(limiter),
      match(router, arrivals),
      // A queued run is judged when its turn comes: by then the money may be spent, or the permission gone.
      takeTurn(turns),
      checkPermission,
      resolveSource(arrivals),
      startTimeout,
      meetRequirements,
      checkCooldown(cooldowns, middleware),
      askToConfirm(confirmations),
      // Only a run that has passed every guard cancels the one before it.
      replaceEarlierRun(turns),
      announceNumber(parts.events),
      applyMiddleware(middleware),
      reserveCooldown(cooldowns),
      handOn,
      callHandler(active),
    ],
    reply: reply(replier, reporter),
  };
}
