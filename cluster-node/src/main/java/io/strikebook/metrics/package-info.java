/** What a node measures: Prometheus metrics, and the pulse that the cluster's view shows. */
package io.strikebook.metrics;
