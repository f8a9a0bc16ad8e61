import { Command } from 'commandry';

@Command('ping')
export class Ping {
  run(): string {
    return 'pong';
  }
}
