/** Shared by mibox's own modules. Not API, nor are the packages below it. */
package org.mibox.graph.internal;
