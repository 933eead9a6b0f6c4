# promtool test rules: each alert is silent for the first nine minutes, and fires once its cause sets in.
rule_files: [alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'strikebook_ready{instance="a"}', values: 1x9 0x30}
    alert_rule_test:
      - {alertname: StrikebookVenueDown, eval_time: 9m}
      - alertname: StrikebookVenueDown
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No node takes orders. Look at the database first.
  - interval: 1m
    input_series:
      - {series: 'strikebook_ready{instance="a"}', values: 1x40}
      - {series: 'strikebook_ready{instance="b"}', values: 1x40}
      - {series: 'strikebook_ready{instance="c"}', values: 1x9 stale}
    alert_rule_test:
      - {alertname: StrikebookNodeMissing, eval_time: 9m}
      - alertname: StrikebookNodeMissing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Fewer than three nodes answer.
  - interval: 1m
    input_series:
      - {series: 'strikebook_ready{instance="a"}', values: 1x9 0x30}
    alert_rule_test:
      - {alertname: StrikebookNodeNotReady, eval_time: 9m}
      - alertname: StrikebookNodeNotReady
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: A node runs, but has no cluster or no database.
  - interval: 1m
    input_series:
      - {series: 'strikebook_journal_writable{instance="a"}', values: 1x9 0x30}
      - {series: 'strikebook_journal_writable{instance="b"}', values: 1x40}
    alert_rule_test:
      - {alertname: StrikebookJournalNotWritable, eval_time: 9m}
      - alertname: StrikebookJournalNotWritable
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: A node cannot store its rows, so it takes no orders. Look for a full disk or a lost standby. Its log has the cause.
  - interval: 1m
    input_series:
      - {series: 'strikebook_refusals_total{reason="internal-error"}', values: 0x24 1x15}
    alert_rule_test:
      - {alertname: StrikebookInternalErrors, eval_time: 9m}
      - alertname: StrikebookInternalErrors
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: An input made a machine throw, and was refused. The node's log has the cause.
  - interval: 1m
    input_series:
      - {series: 'strikebook_commit_seconds_bucket{le="0.05"}', values: 0+100x9 900x30}
      - {series: 'strikebook_commit_seconds_bucket{le="2.5"}', values: 0+100x40}
      - {series: 'strikebook_commit_seconds_bucket{le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {alertname: StrikebookSlowCommits, eval_time: 9m}
      - alertname: StrikebookSlowCommits
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: One write in a hundred takes over 100 ms. Look at the database's disk and standby.
  - interval: 1m
    input_series:
      - {series: 'strikebook_timer_lateness_seconds_bucket{le="0.05"}', values: 0+100x9 900x30}
      - {series: 'strikebook_timer_lateness_seconds_bucket{le="2.5"}', values: 0+100x40}
      - {series: 'strikebook_timer_lateness_seconds_bucket{le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {alertname: StrikebookLateTimers, eval_time: 9m}
      - alertname: StrikebookLateTimers
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Auctions and drill-through periods end over 250 ms late.
  - interval: 1m
    input_series:
      - {series: 'strikebook_hold_seconds_bucket{le="0.05"}', values: 0+100x9 900x30}
      - {series: 'strikebook_hold_seconds_bucket{le="2.5"}', values: 0+100x40}
      - {series: 'strikebook_hold_seconds_bucket{le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {alertname: StrikebookLongHolds, eval_time: 9m}
      - alertname: StrikebookLongHolds
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Complex orders hold their legs for over 500 ms, and simple orders wait behind them.
  - interval: 1m
    input_series:
      - {series: 'strikebook_ready{instance="a"}', values: 1x40}
      - {series: 'process_uptime_seconds{instance="a"}', values: 0+60x9 0+60x4 0+60x4 0+60x20}
    alert_rule_test:
      - {alertname: StrikebookNodeRestarting, eval_time: 9m}
      - alertname: StrikebookNodeRestarting
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: A node has restarted three times in half an hour. If it was downed, look for long pauses.
