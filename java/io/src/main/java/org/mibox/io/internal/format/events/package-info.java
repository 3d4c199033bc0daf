/** Tables of events that are kept apart from their signal. */
package org.mibox.io.internal.format.events;
