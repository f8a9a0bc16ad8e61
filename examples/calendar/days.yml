# A game calendar. To see what it does: npx commandry calendar preview examples/calendar/days.yml
world:
  day-order: linear
  pvp: false
  calendar:
    Market Day:
      commands:
        - say Market Day begins, and nobody may fight.
    Blood Moon:
      difficulty: hard
      pvp: true
      commands:
        - say The Blood Moon rises. Trust no one.
    Rest Day:
      difficulty: peaceful peaceful easy
      commands:
        - say A day of rest.
