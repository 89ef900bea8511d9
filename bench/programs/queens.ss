(define (safe? column gap placed)
  (or (null? placed)
      (let ([other (car placed)])
        (and (not (or (= other column) (= (+ other gap) column) (= (- other gap) column)))
             (safe? column (+ gap 1) (cdr placed))))))
(define (ways n row column placed)
  (cond [(= row n) 1]
        [(= column n) 0]
        [else (+ (if (safe? column 1 placed) (ways n (+ row 1) 0 (cons column placed)) 0) (ways n row (+ column 1) placed))]))
(printf "~a\n" (ways 11 0 0 '()))
