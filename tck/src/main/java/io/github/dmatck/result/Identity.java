package io.github.dmatck.result;

import java.util.Map;

/**
 * What was certified.
 *
 * @param sha256 the hash of its code, in lower-case hex
 * @param declares its choices by profile label; each is a string, a boolean or a list of strings
 */
public record Identity(String name, String sha256, Map<String, Map<String, Object>> declares) {}
