/**
 * Turns a model into a C project: the stages of {@code native/embed/stage.h}, with libmibox's own
 * sources.
 */
package org.mibox.app.export;
