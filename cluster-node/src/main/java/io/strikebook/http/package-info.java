/**
 * The HTTP gateway: one Javalin server for the API, the stream, health, metrics and the console.
 */
package io.strikebook.http;
