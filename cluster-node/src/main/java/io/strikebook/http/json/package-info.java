/** The API's JSON: strict reading of requests, the shapes of answers, and problem documents. */
package io.strikebook.http.json;
