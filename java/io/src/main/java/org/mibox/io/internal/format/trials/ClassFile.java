package org.mibox.io.internal.format.trials;

import java.nio.file.Path;

/**
 * A file of one class.
 *
 * @param home the folder that holds it, or its class's folder
 * @param rest its path from there on, without the class and the extension
 */
record ClassFile(Path file, String label, Path home, String rest) {}
