import { Command, Plugin, type Source } from 'commandry';

@Plugin('greeting')
export default class Greeting {
  @Command('hello <times>')
  hello(source: Source, times: number): string {
    return `Hello ${source.name} ${times + 1}`;
  }
}
