/**
 * The API for writing boxes.
 *
 * <p>A box is a record with a {@link org.mibox.graph.box.BoxType}, whose components are its {@link
 * org.mibox.graph.box.Setting}s. It implements one kind of {@link org.mibox.graph.box.Box}, and a
 * {@link org.mibox.graph.box.BoxProvider} lists it. A box refuses its settings or its input by
 * throwing {@link org.mibox.core.MiboxException} with the cause and the way out; the engine adds
 * the place.
 */
package org.mibox.graph.box;
