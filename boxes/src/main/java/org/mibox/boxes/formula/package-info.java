/** Boxes that apply a formula to each value. */
package org.mibox.boxes.formula;
