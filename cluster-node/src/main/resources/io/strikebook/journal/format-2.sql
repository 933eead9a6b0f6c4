-- A node of format 1 that was only frozen must not write again.
DO $$ BEGIN
  PERFORM pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE application_name IN (SELECT writer FROM roster) AND usename = current_user;
END $$;

DROP VIEW fenced;
DROP TABLE shard_journal, shard_snapshot, roster, struck_off;
DROP FUNCTION admit_writer, note_struck_off;

-- How many types, components and constants the rows and the nodes' messages may use.
ALTER TABLE stored_format ADD types integer NOT NULL DEFAULT 0;

-- The nodes that may write. Each holds a shared advisory lock on its writer for as long as it lives.
CREATE TABLE roster (
  name text PRIMARY KEY,
  writer text NOT NULL,
  pid bigint NOT NULL,
  shards_per_class integer NOT NULL,
  shards text[] NOT NULL DEFAULT '{}',
  renewed timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- The machines that have a timer or an unacknowledged message, or lately had. These are started as
-- soon as their shard moves; any other waits for its first input. "since" is the number of the row
-- that made the machine one of them.
CREATE TABLE awake (
  persistence_id text COLLATE "C" PRIMARY KEY,
  since bigint NOT NULL
);

-- Format 1 does not say which those are, so every machine is woken once.
INSERT INTO awake
WITH RECURSIVE ids AS (
  SELECT min(persistence_id) AS id FROM event_journal
  UNION ALL
  SELECT (SELECT min(persistence_id) FROM event_journal WHERE persistence_id > id)
  FROM ids WHERE id IS NOT NULL)
SELECT id, 0 FROM ids WHERE id IS NOT NULL;

-- Losses that a node has found in the journal. No node starts while there is one.
CREATE TABLE damage (
  found timestamptz NOT NULL DEFAULT now(),
  description text NOT NULL
);

-- Stores one cut of a node's commit log. Each row needs the one before it, and the rows on which
-- the cut rests otherwise are named as needed, with their writers.
CREATE FUNCTION store_cut(
  node text, ids text[], numbers bigint[], payloads bytea[],
  needed_ids text[], needed_numbers bigint[], needed_writers text[],
  awake_ids text[], awake_numbers bigint[], idle_ids text[], idle_numbers bigint[]
) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  lost text;
  millis bigint := extract(epoch FROM now()) * 1000;
BEGIN
  -- The fence. Whoever strikes this node off waits for this lock, and so for this commit.
  PERFORM FROM roster WHERE writer = node FOR KEY SHARE;
  IF NOT FOUND THEN
    RAISE 'this node has been struck off the roster' USING ERRCODE = 'SB001';
  END IF;

  SELECT format('row %s of %s is missing', number, id) INTO lost
  FROM (SELECT unnest(ids), unnest(numbers) - 1, NULL
    UNION ALL SELECT unnest(needed_ids), unnest(needed_numbers), unnest(needed_writers)
  ) AS needed (id, number, author)
  WHERE number > 0
    AND (SELECT writer = coalesce(author, writer) FROM event_journal
      WHERE persistence_id = id AND sequence_number = number) IS NOT TRUE
  LIMIT 1;
  IF FOUND THEN
    RAISE '%', lost USING ERRCODE = 'SB002';
  END IF;

  -- 4 is Akka's id for the serializer of byte arrays.
  INSERT INTO event_journal (persistence_id, sequence_number, event_payload,
    writer, write_timestamp, adapter_manifest, event_ser_id, event_ser_manifest)
  SELECT unnest(ids), unnest(numbers), unnest(payloads), node, millis, '', 4, '';

  IF cardinality(idle_ids) > 0 THEN
    DELETE FROM awake USING unnest(idle_ids, idle_numbers) AS idle (id, number)
    WHERE persistence_id = id AND since <= number;
  END IF;
  IF cardinality(awake_ids) > 0 THEN
    INSERT INTO awake SELECT unnest(awake_ids), unnest(awake_numbers)
    ON CONFLICT (persistence_id) DO UPDATE SET since = excluded.since;
  END IF;
END $$;
