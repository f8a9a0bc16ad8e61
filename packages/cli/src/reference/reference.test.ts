import { CommandManager, Player } from '@commandry/core';
import { reference } from './reference';

test('the reference has the tree, each command, the permissions and the schedules, and text stays text', () => {
  const manager = new CommandManager({ help: false });
  const town = manager.group('town|t');
  town.command('list [page:int(1..)=1] [--sort|-s:name|size]', { description: 'All *towns* | <b>' }, () => undefined);
  town.command(
    '<name:word> raze [why...]',
    {
      permission: 'town.raze',
      cooldown: '90s',
      confirm: true,
      source: Player,
      args: { name: { description: () => 'Which one' } },
    },
    () => undefined,
  );
  manager.redirect('city', { to: 'town' });
  expect(reference(manager, [{ kind: 'task', name: 'Town.tax', when: 'cron 0 4 * * *', next: new Date() }], '!'))
    .toMatchInlineSnapshot(`
   "# Command reference

   \`\`\`mermaid
   flowchart LR
     n0["!"]
     n0 --> n1["city"]
     n0 --> n2(["confirm"])
     n0 --> n3["town"]
     n3 --> n4(["list"])
     n4 --> n5(["[page]"])
     n3 --> n6["#60;name#62;"]
     n6 --> n7(["raze"])
     n7 --> n8(["[why...]"])
     n1 -.-> n3
   \`\`\`

   ## Commands

   ### \`!city <command...>\`

   - Continues with \`town\`

   ### \`!confirm\`

   Goes ahead with your last command

   ### \`!town list [page] [--sort <sort>]\`

   All \\*towns\\* | \\<b\\>

   - Aliases: \`t\` for \`town\`

   | Parameter | Type | Required | Default |
   | --- | --- | --- | --- |
   | \`page\` | int, 1 or more | no | \`1\` |
   | \`--sort\`, \`-s\` | \`name\`, \`size\` | no |  |

   ### \`!town <name> raze [why...]\`

   - Aliases: \`t\` for \`town\`
   - Permission: \`town.raze\`
   - Only for: Player
   - Cooldown: 1m 30s
   - Has to be confirmed

   | Parameter | Type | Required | Description |
   | --- | --- | --- | --- |
   | \`name\` | word | yes | Which one |
   | \`why\` | text | no |  |

   ## Permissions

   | Node | Default | Commands |
   | --- | --- | --- |
   | \`town.raze\` | operators | \`town raze\` |

   ## Schedules

   | Name | Kind | When |
   | --- | --- | --- |
   | \`Town.tax\` | task | cron 0 4 \\* \\* \\* |
   "
  `);
});
