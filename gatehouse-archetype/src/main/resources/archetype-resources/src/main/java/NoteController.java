package ${package};

import java.security.Principal;
import java.util.List;

import dev.gatehouse.policy.AllowedRows;

import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

/** Who may do what is not decided here, but in {@code policies.json}. */
@Controller
class NoteController {

	private final NoteRepository notes;

	NoteController(NoteRepository notes) {
		this.notes = notes;
	}

	/** The caller's row rule becomes the query's WHERE clause. */
	@QueryMapping
	List<Note> notes(@AllowedRows Specification<Note> allowed) {
		return this.notes.findAll(allowed, Sort.by("id"));
	}

	/** Runs only if the input meets its constraints. */
	@MutationMapping
	Note addNote(@Argument NoteInput input, Principal caller) {
		return this.notes.save(new Note(input.text(), caller.getName()));
	}

	/** Runs only if the caller may update the note: see {@code @rowId} in the schema. */
	@MutationMapping
	@Transactional
	Note publishNote(@Argument long id) {
		Note note = this.notes.findById(id).orElseThrow();
		note.publish();
		return note;
	}

}
