package io.github.dmatck.contracts;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.subject.Subject;
import java.util.List;

/** The subject of one test class, and the arguments that name it on the command line. */
record TestedSubject(Subject subject, Certifier certifier, List<String> arguments) {}
