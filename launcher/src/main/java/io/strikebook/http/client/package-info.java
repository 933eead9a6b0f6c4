/** A small client of the HTTP API, for the operator's commands, the testbed and the tests. */
package io.strikebook.http.client;
