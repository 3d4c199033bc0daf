/** Neuroscan's continuous recordings. */
package org.mibox.io.internal.format.cnt;
