package ${package};

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;

interface NoteRepository extends JpaRepository<Note, Long>, JpaSpecificationExecutor<Note> {

}
