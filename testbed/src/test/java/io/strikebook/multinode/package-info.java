/** Complex orders and auctions on three real nodes, with each of their machines on another. */
package io.strikebook.multinode;
