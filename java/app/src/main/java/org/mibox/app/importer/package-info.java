/**
 * Turns OpenViBE's scenarios, and the files that its trainers write, into a scenario and a model.
 */
package org.mibox.app.importer;
