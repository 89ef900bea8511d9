#lang racket
;; Scores games of ten-pin bowling; a card that runs out of rolls fails, and counts as zero.
(define (make-bowler)
  (let ((form (vector 0)))
    (λ (standing)
      (let* ((next (+ (vector-ref form 0) 37)) (luck (if (< next 101) next (- next 101))))
        (begin (vector-set! form 0 luck)
               (cond [(< luck 30) standing] [(< standing 3) 0] [(< luck 70) (- standing 1)] [else (- standing 3)]))))))
(define (card bowl rolls)
  (if (< rolls 1) '()
      (let ((first (bowl 10)))
        (if (= first 10) (cons 10 (card bowl (- rolls 1)))
            (let ((second (bowl (- 10 first)))) (cons first (cons second (card bowl (- rolls 2)))))))))
(define (pins rolls) (if (empty? rolls) (raise 0) (car rolls)))
(define (score rolls frames)
  (if (zero? frames) 0
      (let* ((first (pins rolls)) (second (pins (cdr rolls))) (later (cdr (cdr rolls))))
        (cond [(= first 10) (+ 10 second (pins later) (score (cdr rolls) (sub1 frames)))]
              [(= (+ first second) 10) (+ 10 (pins later) (score later (sub1 frames)))]
              [else (+ first second (score later (sub1 frames)))]))))
(define (season bowl games rolls total)
  (if (zero? games) total
      (let* ((game (card bowl rolls))
             (points (with-handlers ([(λ (e) (integer? e)) (λ (e) 0)]) (score game 10))))
        (season bowl (sub1 games) (if (= rolls 24) 16 (add1 rolls)) (+ total points)))))
(season (make-bowler) 120000 16 0)
