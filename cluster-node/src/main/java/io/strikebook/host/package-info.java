/** What a node offers its gateways: the way to every machine, wherever in the cluster it runs. */
package io.strikebook.host;
