/**
 * The one machine region that hosts every machine as a sharded persistent actor, drives the node's
 * commit log, and places the shards. It holds no trading rule.
 */
package io.strikebook.actor;
