/** One node: it joins the cluster, runs its share of the machines, and opens its gateways. */
package io.strikebook.node;
