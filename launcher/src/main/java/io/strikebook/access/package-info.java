/** How a command reaches a running venue as its members and its feed. */
package io.strikebook.access;
