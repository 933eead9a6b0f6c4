groups:
  - name: strikebook
    rules:
      - alert: StrikebookVenueDown
        expr: absent(strikebook_ready == 1)
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: No node takes orders. Look at the database first.
      - alert: StrikebookNodeMissing
        expr: count(strikebook_ready) < 3
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Fewer than three nodes answer.
      - alert: StrikebookNodeNotReady
        expr: strikebook_ready == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: A node runs, but has no cluster or no database.
      - alert: StrikebookJournalNotWritable
        expr: strikebook_journal_writable == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: A node cannot store its rows, so it takes no orders. Look for a full disk or a lost standby. Its log has the cause.
      - alert: StrikebookInternalErrors
        expr: sum(increase(strikebook_refusals_total{reason="internal-error"}[10m])) > 0
        labels: {severity: critical}
        annotations:
          summary: An input made a machine throw, and was refused. The node's log has the cause.
      - alert: StrikebookSlowCommits
        expr: histogram_quantile(0.99, sum by (le) (rate(strikebook_commit_seconds_bucket[5m]))) > 0.1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: One write in a hundred takes over 100 ms. Look at the database's disk and standby.
      - alert: StrikebookLateTimers
        expr: histogram_quantile(0.99, sum by (le) (rate(strikebook_timer_lateness_seconds_bucket[5m]))) > 0.25
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Auctions and drill-through periods end over 250 ms late.
      - alert: StrikebookLongHolds
        expr: histogram_quantile(0.99, sum by (le) (rate(strikebook_hold_seconds_bucket[5m]))) > 0.5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Complex orders hold their legs for over 500 ms, and simple orders wait behind them.
      - alert: StrikebookNodeRestarting
        expr: resets(process_uptime_seconds[30m]) > 2 and on (instance) strikebook_ready
        labels: {severity: warning}
        annotations:
          summary: A node has restarted three times in half an hour. If it was downed, look for long pauses.
