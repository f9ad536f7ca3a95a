package com.example.spring;

import java.util.Map;
import org.springframework.stereotype.Service;

/** A bean for the hook to use. */
@Service
class Staff {

    private final Map<String, String> names = Map.of("editor", "the editor", "reader", "the reader");

    String fullName(String username) {
        return names.getOrDefault(username, username);
    }
}
