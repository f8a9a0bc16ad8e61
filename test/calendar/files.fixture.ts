export const EVENTS = `events:
  noon: { timing: { occasion: every day, time: "12:00" } }
settings: { timezone: UTC }
listener:
  noon:
    commands: ["tell %allOnline% &4Lunch for %player%"]
    commandsWithPerm:
      vips: { perm: town.vip, commands: ["tell %player% Dessert by %perm%"] }
    broadcast: "&6It is %time% on %day%"
    actionbar: { bar: "Again in %calendarevents_until:noon%" }
    title: { title: "&aNoon", subTitle: "Hi %player%", perm: town.vip, ticksToDisplay: 30 }
`;

export const DAYS = `world:
  day-order: linear
  pvp: false
  commands-on-enable: [say Enabled]
  commands-on-disable: [say Disabled]
  calendar:
    Quiet: { commands: [say Day of quiet] }
    Blood Moon: { difficulty: hard, pvp: true, commands: [say Day of blood] }
    Feast: { difficulty: peaceful, commands: [say Day of feasting] }
`;
