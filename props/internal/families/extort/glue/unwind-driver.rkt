#lang racket/base
;; Written by `unwind init`, and yours to change.
;; Usage: racket unwind-driver.rkt build|serve interpreter|compiler FOLDER
;;
;; `build` checks that your modules load, and builds your runtime in FOLDER.
;; `serve` then answers many programs, a line of JSON each, so that Racket starts only once.
(require json file/sha1 racket/file racket/list racket/path racket/port racket/string racket/system)

(define most-output (* 4 1024 1024))
(define most-memory (* 512 1024 1024))

(define (fail . words) (raise-user-error 'unwind-driver.rkt (string-append* words)))

;; ---- Your modules

;; The course has kept its modules both side by side and in folders.
(define (your folder file . names)
  (define path
    (or (for/first ([p (list (build-path folder file) (build-path file))] #:when (file-exists? p))
          (path->complete-path p))
        (fail "cannot find " file " here, or in " folder)))
  (dynamic-require path #f)
  (or (for/or ([name names]) (dynamic-require path name (λ () #f)))
      (fail file " does not provide " (symbol->string (car names)))))

;; -> (String -> Expr)
(define (load-parser)
  (define parse (your "syntax" "parse.rkt" 'parse-closed 'parse))
  (λ (source)
    (apply parse (port->list read (open-input-string (regexp-replace #rx"^#lang[^\n]*" source ""))))))

;; A Runner takes a program's text, runs it on the current ports, and gives its exit status.

;; -> Runner
(define (load-interpreter)
  (define parse (load-parser))
  (define interp (your "interpreter" "interp.rkt" 'interp))
  (λ (source) (println (interp (parse source))) 0))

;; Path -> Runner
(define (load-compiler copy)
  (unless (collection-file-path "printer.rkt" "a86" #:fail (λ (_) #f))
    (fail "Racket cannot find a86. Install the course's package, as its page on software says."))
  (define parse (load-parser))
  (define compile (your "compiler" "compile.rkt" 'compile))
  (define asm-string (dynamic-require 'a86/printer 'asm-string))
  (λ (source)
    (define assembly (parameterize ([current-output-port (current-error-port)]) (asm-string (compile (parse source)))))
    (define work (make-temporary-file "unwind~a" 'directory copy))
    (dynamic-wind
     void
     (λ ()
       (display-to-file assembly (build-path work "program.s"))
       (define input (port->bytes))
       (or (with-input-from-bytes input (λ () (link-and-run-quickly copy work)))
           (begin (link copy work)
                  (with-input-from-bytes input (λ () (execute (build-path work "program.run")))))))
     (λ () (delete-directory/files work)))))

;; ---- Native code

;; Your own Makefile assembles and links, so its choice of tools holds.
(define (link copy work)
  (define make (or (find-executable-path "make") (fail "make is not on your PATH")))
  (define-values (_parent name _folder?) (split-path work))
  (define log (open-output-string))
  (unless (parameterize ([current-directory copy]
                         [current-input-port (open-input-bytes #"")]
                         [current-output-port log]
                         [current-error-port log])
            (system* make "-s" (format "~a/program.run" name)))
    (raise-user-error (string-replace (get-output-string log) (format "~a/" name) ""))))

;; unwind takes a negative status for death by that signal.
(define (execute . command)
  (define status (apply system*/exit-code command))
  (if (< 128 status 160) (- 128 status) status))

;; Starting make and clang takes most of a program's time. So on Linux, `build` writes a script that
;; has your Makefile's steps, but calls the assembler and the linker itself. Where that fails, make is asked.
(define quick-script "unwind-quick.sh")
(define not-built 125)

(define (link-and-run-quickly copy work)
  (and (file-exists? (build-path copy quick-script))
       (let ([status (parameterize ([current-directory copy])
                       (execute "/bin/sh" quick-script (find-relative-path copy work)))])
         (and (not (= status not-built)) status))))

(define (write-quick-script copy)
  (define (lines-of command)
    (string-split (with-output-to-string (λ () (parameterize ([current-directory copy]) (system command)))) "\n"))
  (define gold (if (find-executable-path "ld.gold") " -fuse-ld=gold" ""))
  (define (quicken step)
    (cond [(regexp-match? #rx"^clang -c -o [^ ]+ [^ ]+[.]s$" step) ; `as` takes no ? in a label
           (regexp-replace #rx"^clang -c -o ([^ ]+) (.*)" step "tr '?' . <\\2 | as -o \\1")]
          [(regexp-match? #rx"^clang .*program[.]run" step) (last (lines-of (format "~a~a -### 2>&1" step gold)))]
          [(regexp-match? #rx"^g?cc .*program[.]run" step) (string-append step gold)]
          [else step]))
  (make-directory* (build-path copy "UNWIND"))
  (for ([file '("program.s" "program.o")]) (display-to-file "" (build-path copy "UNWIND" file)))
  (define steps (map quicken (lines-of "make -n --no-print-directory -W UNWIND/program.s UNWIND/program.run")))
  (display-to-file
   (format "{ ~a; } </dev/null >/dev/null 2>&1 || exit ~a\nexec $1/program.run\n"
           (string-replace (string-join (append steps '("test -x $1/program.run")) " && ") "UNWIND" "$1")
           not-built)
   (build-path copy quick-script)))

;; A call into C with the stack out of line often works by luck. The copy of your runtime stops at one instead.
(define (check-alignment copy)
  (for ([path (in-directory copy)] #:when (regexp-match? #rx"(^|/)io[.]c$" (path->string path)))
    (display-to-file
     #:exists 'truncate
     (regexp-replace* #px"(?m:^[^;(\n]*\\b(read_byte|peek_byte|write_byte)\\([^)]*\\)\\s*\\{)"
                      (file->string path)
                      (string-append
                       "& { volatile unsigned long frame = (unsigned long)__builtin_frame_address(0); if (frame % 16) {"
                       " fputs(\"the stack is not aligned to 16 bytes at the call of \\1\", stderr); __builtin_trap(); } }"))
     path)))

(define (copy-sources from to)
  (make-directory* to)
  (for ([name (directory-list from)]
        #:unless (regexp-match? #rx"^[.]|^compiled$|[.](o|so|run|zip)$" (path->string name)))
    (define path (build-path from name))
    (cond [(file-exists? path) (copy-file path (build-path to name))]
          [(not (link-exists? path)) (copy-sources path (build-path to name))])))

;; ---- The batch protocol

;; Gives a port, and a function that returns the start of what was written to it.
(define (bounded-output)
  (define kept (open-output-bytes))
  (define (keep bytes start end _block? _break?)
    (when (< (file-position kept) most-output) (write-bytes bytes kept start end))
    (- end start))
  (values (make-output-port 'output always-evt keep void) (λ () (get-output-bytes kept))))

;; Runs one program in a thread of its own, so that an exception or a call of exit ends only that.
(define (answer run source input)
  (define-values (out written) (bounded-output))
  (define-values (err complained) (bounded-output))
  (define status #f)
  (define keeper (make-custodian))
  (custodian-limit-memory keeper most-memory)
  (parameterize ([current-custodian keeper]
                 [current-input-port (open-input-bytes input)]
                 [current-output-port out]
                 [current-error-port err]
                 [exit-handler (λ (code) (set! status (if (byte? code) code 0)) (custodian-shutdown-all keeper))])
    (thread-wait
     (thread (λ ()
               (set! status (with-handlers ([void (λ (e) (eprintf "~a\n" (if (exn? e) (exn-message e) e)) 1)])
                              (run source)))))))
  (custodian-shutdown-all keeper)
  (hasheq 'stdout_hex (bytes->hex-string (written))
          'stderr (if status (bytes->string/utf-8 (complained) #\?) "out of memory")
          'exit (or status -9)))

(define (serve run replies)
  (for ([line (in-lines)])
    (define request (string->jsexpr line))
    (write-json (answer run (hash-ref request 'source) (hex-string->bytes (hash-ref request 'stdin_hex))) replies)
    (newline replies)
    (flush-output replies)))

(module+ main
  (require racket/cmdline)
  (define-values (step part folder) (command-line #:args (step part folder) (values step part folder)))
  (define copy (path->complete-path (build-path folder "copy")))
  (define replies (current-output-port))
  (current-output-port (current-error-port)) ; whatever your modules print as they load is no answer
  (error-print-context-length 0)
  (define run
    (case part
      [("interpreter") (load-interpreter)]
      [("compiler") (load-compiler copy)]
      [else (fail "the part is interpreter or compiler, not " part)]))
  (cond [(equal? step "serve") (serve run replies)]
        [(equal? part "compiler")
         (copy-sources (current-directory) copy)
         (check-alignment copy)
         ;; Linking one program builds the runtime, and finds any tool that is missing.
         (parameterize ([current-output-port (open-output-nowhere)]) (void (run "0")))
         (when (eq? (system-type 'os*) 'linux) (write-quick-script copy))]))
