/**
 * What a member's machine and a book say to each other. Both directions speak in the member's own
 * terms: a strategy's book turns a reversed order round on its way in and out.
 */
package io.strikebook.order;
