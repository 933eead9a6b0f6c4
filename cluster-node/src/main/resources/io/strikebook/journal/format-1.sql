CREATE TABLE stored_format (
  version integer PRIMARY KEY,
  reached timestamptz NOT NULL DEFAULT now()
);

-- The machines' rows. None is ever deleted, which makes the primary key the last fence against
-- two writers. The columns are those of akka-persistence-jdbc, which wants "ordering"; nothing
-- reads by it, so it has no index.
CREATE TABLE event_journal (
  ordering bigserial,
  persistence_id text COLLATE "C" NOT NULL,
  sequence_number bigint NOT NULL,
  deleted boolean NOT NULL DEFAULT false,
  writer text NOT NULL,
  write_timestamp bigint,
  adapter_manifest text,
  event_ser_id integer NOT NULL,
  event_ser_manifest text NOT NULL,
  event_payload bytea NOT NULL,
  meta_ser_id integer,
  meta_ser_manifest text,
  meta_payload bytea,
  PRIMARY KEY (persistence_id, sequence_number)
);

CREATE TABLE snapshot (
  persistence_id text COLLATE "C" NOT NULL,
  sequence_number bigint NOT NULL,
  created bigint NOT NULL,
  snapshot_ser_id integer NOT NULL,
  snapshot_ser_manifest text NOT NULL,
  snapshot_payload bytea NOT NULL,
  meta_ser_id integer,
  meta_ser_manifest text,
  meta_payload bytea,
  PRIMARY KEY (persistence_id, sequence_number)
);

-- A machine waits for its snapshot, and PostgreSQL compresses too slowly for that.
ALTER TABLE snapshot ALTER snapshot_payload SET STORAGE EXTERNAL;

-- Which machines each shard must wake. Sharding deletes from these, so they stand apart.
CREATE TABLE shard_journal (LIKE event_journal INCLUDING ALL);
CREATE TABLE shard_snapshot (LIKE snapshot INCLUDING ALL);

-- The nodes that may write.
CREATE TABLE roster (
  name text PRIMARY KEY,
  pid bigint NOT NULL,
  writer text NOT NULL,
  shards integer[] NOT NULL DEFAULT '{}',
  renewed timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- The fence. A node's journal connections carry its writer's name as their application_name. Once
-- it is struck off the roster they are cut, and admit_writer() refuses it new ones.
CREATE TABLE struck_off (writer text PRIMARY KEY);

CREATE FUNCTION note_struck_off() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO struck_off VALUES (OLD.writer) ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;

CREATE TRIGGER struck_off AFTER DELETE ON roster
  FOR EACH ROW EXECUTE FUNCTION note_struck_off();

CREATE VIEW fenced AS SELECT writer FROM struck_off EXCEPT SELECT writer FROM roster;

CREATE FUNCTION admit_writer() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('application_name') IN (SELECT writer FROM fenced) THEN
    RAISE 'this node has been struck off the roster, and may not write';
  END IF;
END $$;

-- Compressing a large row would hold up every row in its transaction.
ALTER TABLE event_journal ALTER event_payload SET STORAGE EXTERNAL;
