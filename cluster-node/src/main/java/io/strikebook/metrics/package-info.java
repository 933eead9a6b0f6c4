/** What a node measures: Prometheus metrics, and the rates that the cluster's view shows. */
package io.strikebook.metrics;
